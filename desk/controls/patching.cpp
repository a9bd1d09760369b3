#include "desk/controls/patching.h"

#include <fmt/core.h>

namespace sigmix::desk {
namespace {

nodes::Source node_source(Value source, Target channel, int tape_tracks) {
  const int index = (source_number(source) == 0 ? channel.number : source_number(source)) - 1;
  switch (source_kind(source)) {
    case kInSource:
      return {nodes::Source::kInput, index};
    case kTapeSource:
      return {nodes::Source::kTape, index};
    case kAuxSource:
      return {nodes::Source::kAuxReturn, index};
    case kGeneratorSource:
      return {nodes::Source::kGenerator, 0};
    case kEffectSource:
      return {nodes::Source::kEffectReturn, 2 * index + (channel.number - 1) % 2};
    default:
      return {index < tape_tracks ? nodes::Source::kTape : nodes::Source::kInput, index};
  }
}

}  // namespace

Row SourceControls::source_row() {
  Row row = desk::choice(
      {0x07}, "source", kCount,
      {{kAutoSource, "auto"},
       {kInSource, "in"},
       {kTapeSource, "tape"},
       {kGeneratorSource, "generator"}},
      kAutoSource,
      "A live input, a tape track, the generator, or the return of an aux or an effect");
  row.series = {{kInSource, protocol::kMostChannels, "in"},
                {kTapeSource, protocol::kMostChannels, "tape"},
                {kAuxSource, protocol::kMostAuxes, "aux"},
                {kEffectSource, protocol::kEffects, "fx"}};
  return row.not_linked().not_pasted();
}

void SourceControls::translate(const Strip& strip, int /*part*/, Changes& changes) const {
  changes.push_back(
      {strip.index(), node_source(strip.value(choice), strip.target, strip.machine.tape_tracks)});
}

// A console has as many inputs as channels.
std::optional<Error> SourceControls::objection_to(const DeskValues& desk,
                                                  const Setting& setting) const {
  const int kind = source_kind(setting.value);
  const int most = kind == kAuxSource ? desk.size().auxes : desk.size().channels;
  if (kind != kEffectSource && source_number(setting.value) > most) {
    return too_small_a_console(desk.size());
  }
  return std::nullopt;
}

void LinkControls::translate(const Strip& strip, int /*part*/, Changes& changes) const {
  changes.push_back({strip.index(), nodes::Link{strip.is_on(on)}});
}

std::optional<Error> LinkControls::objection_to(const DeskValues& desk,
                                                const Setting& setting) const {
  const Target channel = setting.control.target;
  if (setting.value != 0 && !desk.size().has(partner_of(channel))) {
    return Error(
        ErrorCode::kNotAllowed,
        fmt::format("ch.{} is the last channel, and has no partner to link to", channel.number));
  }
  return std::nullopt;
}

}  // namespace sigmix::desk
