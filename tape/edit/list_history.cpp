#include "tape/edit/list_history.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace sigmix::tape {
namespace {

template <typename Item>
void make_relative(std::vector<Item>& items) {
  Frames last = 0;
  for (Item& item : items) {
    item.at -= std::exchange(last, item.at);
  }
}

template <typename Item>
void make_absolute(std::vector<Item>& items) {
  Frames last = 0;
  for (Item& item : items) {
    last = item.at += last;
  }
}

}  // namespace

template <typename Item>
ListHistory::Patch<Item> ListHistory::Patch<Item>::between(std::vector<Item> from,
                                                           std::vector<Item> to) {
  make_relative(from);
  make_relative(to);
  const auto [old_first, new_first] = std::mismatch(from.begin(), from.end(), to.begin(), to.end());
  const auto [old_end, new_end] = std::mismatch(from.rbegin(), std::reverse_iterator(old_first),
                                                to.rbegin(), std::reverse_iterator(new_first));
  return {static_cast<std::size_t>(old_first - from.begin()),
          static_cast<std::size_t>(old_end.base() - old_first),
          {new_first, new_end.base()}};
}

template <typename Item>
void ListHistory::Patch<Item>::apply(std::vector<Item>& to) {
  make_relative(to);
  const auto start = to.begin() + static_cast<std::ptrdiff_t>(first);
  const auto end = start + static_cast<std::ptrdiff_t>(replaced);
  std::vector<Item> removed(start, end);
  to.insert(to.erase(start, end), items.begin(), items.end());
  make_absolute(to);
  replaced = items.size();
  items = std::move(removed);
}

void ListHistory::note(const EditList& before, const EditList& after) {
  undo_.push_back({before.rate_hz, Patch<Edit>::between(after.edits, before.edits),
                   Patch<Mark>::between(after.markers, before.markers),
                   Patch<Mark>::between(after.labels, before.labels)});
  redo_.clear();
}

void ListHistory::undo(EditList& list) {
  if (undo_.empty()) {
    throw std::runtime_error("there is no edit to undo");
  }
  take(undo_, redo_, list);
}

void ListHistory::redo(EditList& list) {
  if (redo_.empty()) {
    throw std::runtime_error("there is no edit to redo");
  }
  take(redo_, undo_, list);
}

void ListHistory::take(std::vector<Step>& from, std::vector<Step>& to, EditList& list) {
  Step& step = to.emplace_back(std::move(from.back()));
  from.pop_back();
  std::swap(step.rate_hz, list.rate_hz);
  step.edits.apply(list.edits);
  step.markers.apply(list.markers);
  step.labels.apply(list.labels);
}

}  // namespace sigmix::tape
