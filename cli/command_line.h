// From the program's arguments to a command, and from its outcome to an exit status. For the main
// thread.
#pragma once

namespace sigmix::cli {

// 0 is success, 1 a failure, and 2 a wrong call.
int run_command_line(int argc, const char* const* argv);

}  // namespace sigmix::cli
