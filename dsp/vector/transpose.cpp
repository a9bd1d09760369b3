#include "dsp/vector/transpose.h"

#include <algorithm>

#include "dsp/vector/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

#if HWY_TARGET == HWY_AVX2

// Shuffles between the halves of a vector are slow here, so the loads do that part.
using Columns = std::array<Vec, 4>;

template <typename RowAt>
HWY_INLINE Columns load_columns(RowAt row_at) {
  const hn::Half<Floats> half;
  const auto rows = [&](int row) HWY_ATTR {
    return hn::Combine(Floats(), hn::LoadU(half, row_at(row + 4)), hn::LoadU(half, row_at(row)));
  };
  const auto lower = [](Vec one, Vec other)
                         HWY_ATTR { return hn::InterleaveLower(Floats(), one, other); };
  const auto upper = [](Vec one, Vec other)
                         HWY_ATTR { return hn::InterleaveUpper(Floats(), one, other); };
  const Columns paired = {lower(rows(0), rows(2)), lower(rows(1), rows(3)), upper(rows(0), rows(2)),
                          upper(rows(1), rows(3))};
  return {lower(paired[0], paired[1]), upper(paired[0], paired[1]), lower(paired[2], paired[3]),
          upper(paired[2], paired[3])};
}

#else

using Columns = std::array<Vec, kLanes>;

// Dealing the elements into evens and odds rotates the bits of their index by one place. After as
// many deals as a column number has bits, rows and columns have changed places.
template <typename RowAt>
HWY_INLINE Columns load_columns(RowAt row_at) {
  Columns square;
  for (int row = 0; row < kLanes; ++row) {
    square[row] = hn::LoadU(Floats(), row_at(row));
  }
#if HWY_TARGET != HWY_SCALAR
#pragma GCC unroll 4
  for (int dealt = 1; dealt < kLanes; dealt *= 2) {
    Columns next;
#pragma GCC unroll 8
    for (int row = 0; row < kLanes / 2; ++row) {
      next[row] = hn::ConcatEven(Floats(), square[2 * row + 1], square[2 * row]);
      next[row + kLanes / 2] = hn::ConcatOdd(Floats(), square[2 * row + 1], square[2 * row]);
    }
    square = next;
  }
#endif
  return square;
}

#endif

// load_columns() takes a vector's worth of rows, and gives this many of their columns.
constexpr int kColumns = std::tuple_size_v<Columns>;

template <bool kGliding>
HWY_INLINE void interleave_lanes(const BoardSignals& signals, const Trim& trim,
                                 BoardPacket& board) {
  for (int lane = 0; lane < kBoardLanes; lane += kLanes) {
    const Vec from = at_start(trim.roots, lane);
    const Vec to = at_end(trim.roots, lane);
    Ramp gain = Ramp::between(from * hn::Abs(from), to * hn::Abs(to), kPacketSamples);
    std::array<const float*, kLanes> rows;  // a copy, which can stay in registers
    std::copy_n(&signals[lane], kLanes, rows.begin());
    for (int sample = 0; sample < kPacketSamples; sample += kColumns) {
      const Columns columns = load_columns([&](int row) { return rows[row] + sample; });
      for (int column = 0; column < kColumns; ++column) {
        store(columns[column] * (kGliding ? gain.next() : gain.value), board[sample + column],
              lane);
      }
    }
  }
}

void run_interleave(const BoardSignals& signals, Trim& trim, BoardPacket& board) {
  if (trim.roots.moving()) {
    interleave_lanes<true>(signals, trim, board);
    advance(trim.roots);
  } else {
    interleave_lanes<false>(signals, trim, board);
  }
}

void run_deinterleave(const BoardPacket& board, std::span<Packet> packets) {
  for (int lane = 0; lane < std::ssize(packets); lane += kColumns) {
    const auto wanted = std::ssize(packets) - lane;
    for (int sample = 0; sample < kPacketSamples; sample += kLanes) {
      const Columns columns = load_columns([&](int row) { return &board[sample + row][lane]; });
      for (int column = 0; column < kColumns; ++column) {
        if (column < wanted) {
          store(columns[column], packets[lane + column], sample);
        }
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

void interleave(const BoardSignals& signals, Trim& trim, BoardPacket& board) {
  HWY_DYNAMIC_DISPATCH(run_interleave)(signals, trim, board);
}

void deinterleave(const BoardPacket& board, std::span<Packet> packets) {
  HWY_DYNAMIC_DISPATCH(run_deinterleave)(board, packets);
}

}  // namespace sigmix::dsp
#endif
