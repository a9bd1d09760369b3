// The types in which the request table is written. Plain data, for any thread.
#pragma once

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sigmix::protocol {

struct Field;
using Fields = std::vector<Field>;

struct Type {
  enum Kind {
    kAnyText,
    kLabel,  // text that is fit to be a name
    kWord,   // text or a number
    kNumber,
    kWhole,  // from `lowest` to `highest`
    kSwitch,
    kChoice,
    kList,    // of its one part
    kMap,     // from text to its one part
    kTuple,   // of its parts
    kObject,  // of its parts
  };

  Kind kind = kObject;
  std::string name = {};  // if the manual and the TypeScript give it one
  int lowest = 0;
  int highest = 0;
  std::vector<std::string> choices = {};
  Fields parts;
  bool may_be_null = false;

  Type named(std::string its_name) const;
  Type or_null() const;
};

struct Field {
  std::string key;
  Type type;
  std::string help = {};
  bool is_required = true;
  // What `ctl` calls it, such as "SCENE" or "--fade", if it takes it.
  std::string argument = {};
  bool is_needed_by_ctl = false;  // though the request has a default for it
  // It may also come as text, as it would be typed in a file, and its handler reads that.
  bool is_read_as_text = false;

  Field optional() const;
  Field needed_by_ctl() const;
  Field as(std::string its_argument) const;
};

Fields operator+(Fields first, const Fields& second);

namespace type {

inline Type text() { return {.kind = Type::kAnyText, .parts = {}}; }
inline Type label() { return {.kind = Type::kLabel, .parts = {}}; }
inline Type word() { return {.kind = Type::kWord, .parts = {}}; }
inline Type number() { return {.kind = Type::kNumber, .parts = {}}; }
inline Type whole(int lowest, int highest) { return {Type::kWhole, {}, lowest, highest, {}, {}}; }
inline Type on_off() { return {.kind = Type::kSwitch, .parts = {}}; }
Type one_of(std::span<const std::string_view> choices);
Type one_of(std::initializer_list<std::string_view> choices);
Type list_of(Type item);
Type map_of(Type item);
Type tuple(Fields parts);
Type object(Fields parts);

}  // namespace type

// The two fields of a request that brings a file. For `ctl`, they are one argument.
constexpr const char* kFileKey = "file";
constexpr const char* kFileTextKey = "text";
constexpr const char* kFileArgument = "FILE";
Fields file_fields(const std::string& help);

}  // namespace sigmix::protocol
