// The demo as a source for the tape. For any thread but an audio thread.
#pragma once

#include "tape/edit/sources.h"

namespace sigmix::demo {

tape::SourcePtr source(int rate_hz);

}  // namespace sigmix::demo
