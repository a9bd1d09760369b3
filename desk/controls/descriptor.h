// A descriptor is all that the console knows of one part of a strip: its rows, the stage at which
// it acts, and how its values become the numbers that the nodes run on. Constant once it is built,
// for any thread but an audio thread.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "desk/controls/row.h"
#include "desk/controls/strip.h"
#include "dsp/filters/strip_filter.h"
#include "nodes/change.h"
#include "protocol/error.h"
#include "protocol/table.h"

namespace sigmix::desk {

using protocol::Error;
using protocol::ErrorCode;
using protocol::Scope;
using Changes = std::vector<nodes::Change>;

class Descriptor;

// What descriptors enter themselves into as they are built.
struct Registry {
  // For a row of another target: whether a change there concerns this one.
  using Reach = bool (*)(const DeskValues& desk, Target changed, Target own);
  static constexpr int kEveryPart = -1;

  // A descriptor whose settings depend on a row.
  struct Reader {
    const Parameter* row;
    const Descriptor* descriptor;
    int part;
    Reach reach;    // null if the row is of its own target
    int place = 0;  // of the descriptor, among them all
  };

  protocol::Table table;
  std::vector<Reader> readers;  // a row's first is the descriptor that it belongs to
};

inline bool every_target(const DeskValues& /*desk*/, Target /*changed*/, Target /*own*/) {
  return true;
}

// Rows that are alike, such as one for each aux. They count from 0.
class Family {
 public:
  void add(const Parameter& row) { rows_.push_back(&row); }

  const Parameter& operator[](int index) const { return *rows_[index]; }
  bool has(Control control) const {
    return !control.is_label() && control.parameter().index > 0 &&
           control.parameter().index <= std::ssize(rows_) &&
           control.is((*this)[control.parameter().index - 1]);
  }

 private:
  std::vector<const Parameter*> rows_;
};

class Descriptor {
 public:
  virtual ~Descriptor() = default;
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  Scope scope() const { return scope_; }
  // None, for one that does not shape the sound.
  std::optional<nodes::Tray> tray() const { return tray_; }
  // Each part can be worked out again on its own, as a band of an EQ can.
  int parts() const { return parts_; }

  struct Part {
    Target target;
    int number;
  };
  // Appends the settings of some parts. Most descriptors override the next one instead.
  virtual void translate_parts(const DeskValues& desk, const nodes::Machine& machine,
                               std::span<const Part> parts, Changes& changes) const;
  virtual void translate(const Strip& /*strip*/, int /*part*/, Changes& /*changes*/) const {}

  // Appends what it adds to the strip's frequency response.
  virtual void add_filters(const Strip& /*strip*/,
                           std::vector<dsp::StripFilter>& /*filters*/) const {}

  // For one of its rows, and a value that the row allows: why this console could never take it.
  virtual std::optional<Error> objection_to(const DeskValues& /*desk*/,
                                            const Setting& /*setting*/) const {
    return std::nullopt;
  }

 protected:
  Descriptor(Registry& registry, Scope scope, protocol::Section section,
             std::optional<nodes::Tray> tray = {}, int parts = 1);

  const Parameter& add(const Row& row, int part = Registry::kEveryPart);
  // In a section other than the descriptor's own.
  const Parameter& add(const protocol::Section& section, Row row, int part = Registry::kEveryPart);
  // The N of the first one's name stands for a number from 1, and their codes run on from its.
  Family add_family(int count, const Row& first);

  // Its settings depend on a row of another descriptor too.
  void reads(const Parameter& row, Registry::Reach reach = nullptr);

 private:
  Registry& registry_;
  const Scope scope_;
  const protocol::Section section_;
  const std::optional<nodes::Tray> tray_;
  const int parts_;
};

// The objection to a number of a channel, an input or an aux that is not there.
Error too_small_a_console(protocol::ConsoleSize size);

}  // namespace sigmix::desk
