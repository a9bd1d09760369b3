// Every meter of the console, as the wire reports it. One thread at a time, never an audio thread.
#pragma once

#include <vector>

#include "desk/controls/buses.h"
#include "desk/controls/catalogue.h"
#include "dsp/meters/loudness.h"
#include "dsp/meters/meters.h"
#include "protocol/control.h"
#include "server/engine/meter_feed.h"

namespace sigmix::server {

struct MeterReading {
  protocol::Control meter;
  protocol::Value value;
};

class MeterBridge {
 public:
  explicit MeterBridge(const nodes::Machine& machine);

  void add(const MeterBlock& block);
  // For when no audio is running. Clips and the long-term figures stay.
  void fall_silent();

  // The channels' first, in order. Each keeps its place.
  const std::vector<MeterReading>& readings() const { return readings_; }
  protocol::Value get(protocol::Control meter) const { return readings_[index_of(meter)].value; }

  void clear(protocol::Control clip) { readings_[index_of(clip)].value = 0; }
  void clear_clips();
  void reset_loudness();

 private:
  std::size_t index_of(protocol::Control meter) const;
  void show(protocol::Control meter, double level_db);
  void show_levels(protocol::Target target, const desk::LevelMeters& rows,
                   const dsp::Levels& levels, int lane, double fall_db);
  void add_channels(const MeterBlock& block, double fall_db);
  void add_buses(const MeterBlock& block, double fall_db);
  void add_loudness(const MeterBlock& block);
  void show_loudness();

  nodes::Machine machine_;
  std::vector<desk::Bus> buses_;
  std::vector<MeterReading> readings_;
  std::vector<dsp::Meters> output_meters_;  // sixteen outputs to each
  dsp::Loudness loudness_;
  int frames_since_loudness_ = 0;
};

}  // namespace sigmix::server
