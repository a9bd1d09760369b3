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
  kBuffer,
  kLatency,
  kPeriod,
  kStepMedian,
  kStep99,
  kStepLongest,
  kMissedDeadlines,
  kXruns,
  kRecordingLost,
  kRecordingFailed,
  kShowFailed,
};
constexpr int kFigureWords = 4;

enum class FigureKind {
  kFact,
  kFault,  // it is 0 while all is well
  kTime,
};
constexpr std::array<std::string_view, 3> kFigureKindNames = {"fact", "fault", "time"};

struct FigureRow {
  Figure figure;
  std::string_view name;
  std::string_view meaning;
  FigureKind kind = FigureKind::kFact;
  int steps_per_unit = 1;
};

constexpr int kNsPerUs = 1000;

constexpr std::array<FigureRow, 20> kFigures = {{
    {Figure::kRate, "rate", "The exact sample rate, in Hz"},
    {Figure::kPackets, "packets", "Packets mixed"},
    {Figure::kClients, "clients", "Connections now open"},
    {Figure::kMessages, "messages", "Messages received"},
    {Figure::kRefusals, "refusals", "Messages refused"},
    {Figure::kBadSamples, "bad_samples", "NaN or infinite input samples, each replaced by zero",
     FigureKind::kFault},
    {Figure::kBusFaults, "bus_faults", "Periods with a collision or a blocked path on an NPI bus",
     FigureKind::kFault},
    {Figure::kTapeUnderruns, "tape_underruns", "Packets of silence while waiting for the disk",
     FigureKind::kFault},
    {Figure::kFilterDesigns, "filter_designs", "Filters designed: at most one a packet for each"},
    {Figure::kBuffer, "buffer", "Samples in the device's buffer, or 0 while no audio is running"},
    {Figure::kLatency, "latency", "Samples from an input to an output, the device's buffers aside"},
    {Figure::kPeriod, "period_us", "How long a packet lasts", FigureKind::kTime, kNsPerUs},
    {Figure::kStepMedian, "step_p50_us", "The audio thread's CPU time for a step: the median",
     FigureKind::kTime, kNsPerUs},
    {Figure::kStep99, "step_p99_us", "Its 99th percentile", FigureKind::kTime, kNsPerUs},
    {Figure::kStepLongest, "step_max_us", "The longest", FigureKind::kTime, kNsPerUs},
    {Figure::kMissedDeadlines, "missed_deadlines", "Buffers that took longer to mix than they last",
     FigureKind::kFault},
    {Figure::kXruns, "xruns", "Dropouts that the device reported, or times the clock fell behind",
     FigureKind::kFault},
    {Figure::kRecordingLost, "recording_lost", "Packets recorded as silence, for a slow disk",
     FigureKind::kFault},
    {Figure::kRecordingFailed, "recording_failed", "1 once a disk error has ended the recording",
     FigureKind::kFault},
    {Figure::kShowFailed, "show_failed", "1 while changes cannot be saved to the show",
     FigureKind::kFault},
}};

}  // namespace sigmix::protocol
