// The tables of a show that hold its takes. One thread at a time, never an audio thread.
#pragma once

#include "desk/show/show_contents.h"
#include "desk/show/sqlite.h"

namespace sigmix::desk {

// Throws for what no take could hold.
void read_takes(Database& database, ShowContents& contents);

// Within a transaction.
void write_takes(Database& database, const ShowContents& changes);

}  // namespace sigmix::desk
