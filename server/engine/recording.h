// One recording of a live show: every bus, every move, and in tracks/ what each channel heard.
// Built and finished on the control side.
#pragma once

#include <string>
#include <vector>

#include "desk/controls/buses.h"
#include "desk/state/desk.h"
#include "nodes/engine.h"
#include "server/engine/move_log.h"
#include "tape/files/packet_block.h"
#include "tape/record/recorder.h"

namespace sigmix::server {

// "07 Snare.wav", with nothing in it that any file system would refuse.
std::string track_file_name(const desk::Desk& desk, int number);

// All the files line up to the sample, so the tracks rendered with the same settings give the
// buses.
class Recording {
 public:
  // Buses are stored at their present word length, and tracks as floats.
  Recording(const std::string& folder, const desk::Desk& desk, const nodes::Machine& machine);

  // Audio thread, after every step of a new engine.
  void record(const nodes::Engine& engine);

  // False for a word length that a bus's file could not hold.
  bool allows(const desk::Setting& setting) const;

  const tape::Recorder& recorder() const { return recorder_; }
  MoveLog& moves() { return moves_; }

  // Once the audio has stopped.
  void finish();
  bool has_failed() const { return recorder_.has_failed() || moves_.has_failed(); }

 private:
  std::vector<desk::Bus> buses_;
  std::vector<tape::RecordedFile> files_;  // those of the buses first
  tape::PacketBlock waiting_;              // the inputs, until their mix is made
  tape::Recorder recorder_;
  MoveLog moves_;
};

}  // namespace sigmix::server
