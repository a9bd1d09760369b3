// The processor's peak rate of arithmetic, on the instruction set in use.
#pragma once

namespace sigmix::bench {

// Does about `count` multiply-adds of floats, none of which waits for another or for memory.
float multiply_add(int count);

}  // namespace sigmix::bench
