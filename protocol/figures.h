// The server's health figures, and how they travel. Constant, for any thread.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace sigmix::protocol {

// A get of target 0 with one of these functions is answered by kFigureWords messages of that
// function, which hold an unsigned number, most significant word first.
enum class Figure : std::uint8_t {
  kRate = 0x20,
  kPackets,
  kClients,
  kMessages,
  kRefusals,
  kBadSamples,
  kBusFaults,
  kTapeUnderruns,
  kFilterDesigns,
};
constexpr int kFigureWords = 4;

struct FigureRow {
  Figure figure;
  std::string_view name;
  std::string_view meaning;
};

constexpr std::array<FigureRow, 9> kFigures = {{
    {Figure::kRate, "rate", "The exact sample rate, in Hz"},
    {Figure::kPackets, "packets", "Packets mixed"},
    {Figure::kClients, "clients", "Connections now open"},
    {Figure::kMessages, "messages", "Messages received"},
    {Figure::kRefusals, "refusals", "Messages refused"},
    {Figure::kBadSamples, "bad_samples", "NaN or infinite input samples, each replaced by zero"},
    {Figure::kBusFaults, "bus_faults", "Periods with a collision or a blocked path on an NPI bus"},
    {Figure::kTapeUnderruns, "tape_underruns", "Packets of silence while waiting for the disk"},
    {Figure::kFilterDesigns, "filter_designs", "Filters designed: at most one a packet for each"},
}};

}  // namespace sigmix::protocol
