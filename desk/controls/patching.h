// What a channel hears, and which channel it is paired with.
#pragma once

#include "desk/controls/descriptor.h"

namespace sigmix::desk {

// A source is its kind plus a number from 1. With no number, it is the channel's own.
enum SourceKind : Value {
  kAutoSource,
  kInSource = 0x1000,
  kTapeSource = 0x2000,
  kAuxSource = 0x3000,
  kGeneratorSource = 0x4000,
  kEffectSource = 0x5000,
};
constexpr int source_number(Value source) { return source % kInSource; }
constexpr int source_kind(Value source) { return source - source_number(source); }

struct SourceControls : Descriptor {
  explicit SourceControls(Registry& registry)
      : Descriptor(registry, Scope::kChannel, {"source", "Source"}, nodes::kInputTray) {}

  const Parameter& choice = add(source_row());

  void translate(const Strip& strip, int part, Changes& changes) const override;
  std::optional<Error> objection_to(const DeskValues& desk, const Setting& setting) const override;

 private:
  static Row source_row();
};

struct LinkControls : Descriptor {
  explicit LinkControls(Registry& registry)
      : Descriptor(registry, Scope::kChannel, {"link", "Link"}, nodes::kProcessTray) {}

  const Parameter& on =
      add(toggle({0x06}, "link", false, "Joins an odd channel and the next").not_pasted());

  void translate(const Strip& strip, int part, Changes& changes) const override;
  std::optional<Error> objection_to(const DeskValues& desk, const Setting& setting) const override;
};

}  // namespace sigmix::desk
