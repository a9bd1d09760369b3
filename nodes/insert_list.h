// The processors that a channel's insert point can run. Plain data, for any thread.
#pragma once

#include "dsp/effects/compander.h"
#include "dsp/effects/transversal.h"
#include "dsp/effects/word_length.h"

namespace sigmix::nodes {

template <typename... Processors>
struct ProcessorList {};

// In the order in which they run. Those that look ahead come last.
using InsertList = ProcessorList<dsp::Transversal, dsp::WordLength, dsp::Compander>;

}  // namespace sigmix::nodes
