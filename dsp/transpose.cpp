#include "dsp/transpose.h"

#include "dsp/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

using Square = std::array<Vec, kLanes>;

// Dealing the elements into evens and odds rotates the bits of their index by one place. After as
// many deals as a column number has bits, rows and columns have changed places.
HWY_INLINE void transpose([[maybe_unused]] Square& square) {
#if HWY_TARGET != HWY_SCALAR
#pragma GCC unroll 4
  for (int dealt = 1; dealt < kLanes; dealt *= 2) {
    Square next;
#pragma GCC unroll 8
    for (int row = 0; row < kLanes / 2; ++row) {
      next[row] = hn::ConcatEven(Floats(), square[2 * row + 1], square[2 * row]);
      next[row + kLanes / 2] = hn::ConcatOdd(Floats(), square[2 * row + 1], square[2 * row]);
    }
    square = next;
  }
#endif
}

void run_interleave(const BoardSignals& signals, BoardPacket& board) {
  for (int lane = 0; lane < kBoardLanes; lane += kLanes) {
    for (int sample = 0; sample < kPacketSamples; sample += kLanes) {
      Square square;
      for (int row = 0; row < kLanes; ++row) {
        square[row] = hn::LoadU(Floats(), signals[lane + row] + sample);
      }
      transpose(square);
      for (int row = 0; row < kLanes; ++row) {
        store(square[row], board[sample + row], lane);
      }
    }
  }
}

void run_deinterleave(const BoardPacket& board, std::array<Packet, kBoardLanes>& packets) {
  for (int lane = 0; lane < kBoardLanes; lane += kLanes) {
    for (int sample = 0; sample < kPacketSamples; sample += kLanes) {
      Square square;
      for (int row = 0; row < kLanes; ++row) {
        square[row] = load(board[sample + row], lane);
      }
      transpose(square);
      for (int row = 0; row < kLanes; ++row) {
        store(square[row], packets[lane + row], sample);
      }
    }
  }
}

}  // namespace sigmix::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sigmix::dsp {

HWY_EXPORT(run_interleave);
HWY_EXPORT(run_deinterleave);

void interleave(const BoardSignals& signals, BoardPacket& board) {
  HWY_DYNAMIC_DISPATCH(run_interleave)(signals, board);
}

void deinterleave(const BoardPacket& board, std::array<Packet, kBoardLanes>& packets) {
  HWY_DYNAMIC_DISPATCH(run_deinterleave)(board, packets);
}

}  // namespace sigmix::dsp
#endif
