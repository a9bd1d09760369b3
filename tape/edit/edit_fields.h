// The named values that describe an edit or a mark, from a list's file or from a request. For any
// thread. Each getter throws a TextError that names the field.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "tape/edit/edit_list.h"
#include "tape/edit/sources.h"
#include "tape/time/times.h"

namespace sigmix::tape {

class EditFields {
 public:
  // Gives the frame that a word such as "here" stands for, if it knows it.
  using Landmarks = std::function<std::optional<Frames>(const std::string&)>;

  EditFields(std::map<std::string, std::string> texts, TimeBase base, Landmarks landmarks = {})
      : texts_(std::move(texts)), base_(base), landmarks_(std::move(landmarks)) {}

  const TimeBase& base() const { return base_; }
  bool has(const std::string& key) const { return texts_.contains(key); }
  void require(const std::string& key) const;
  const std::string& text(const std::string& key) const;
  // One line, of no great length.
  std::string name(const std::string& key) const;
  bool is_set(const std::string& key) const;
  // Counted from 1 in the text, and from 0 here.
  std::optional<int> index(const std::string& key, int count) const;

  // On the tape, and in a source, whose timecode counts from its top.
  std::optional<Frames> place(const std::string& key) const;
  std::optional<Frames> duration(const std::string& key) const;
  std::optional<Frames> shift(const std::string& key) const;  // either way

  // `track` and `tracks`. With neither it is `otherwise`, and with only the first, one track.
  Tracks tracks(Tracks otherwise) const;
  // `source`, `from`, `to`, `channel`, `tracks` and `track`: by default, all of it.
  Edit edit_of(const Sources& sources) const;
  // Applies any of `crossfade`, `law`, `offset`, `return` and `fade_out`.
  void shape(Edit& edit) const;
  // Applies any of `at`, `to`, `text` and `track`.
  void shape(Mark& mark) const;

  // Throws for a field that no getter has asked for.
  void check_all_used() const;

 private:
  const std::string* find(const std::string& key) const;
  std::optional<Frames> time(const std::string& key,
                             double (TimeBase::*parse)(std::string_view) const,
                             const TimeBase& base, bool may_be_negative = false) const;
  std::optional<Frames> short_duration(const std::string& key) const;

  std::map<std::string, std::string> texts_;
  TimeBase base_;
  Landmarks landmarks_;
  mutable std::set<std::string> asked_;
};

}  // namespace sigmix::tape
