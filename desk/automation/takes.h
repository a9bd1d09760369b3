// The takes of a show's automation. For the control thread.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "desk/show/show_contents.h"

namespace sigmix::desk {

// Take 0 is always there, and is empty. Each call throws for a take that is not.
class Takes {
 public:
  // Every change goes to `keep`.
  Takes(const ShowContents& stored, Keep keep);

  const std::map<int, Take>& all() const { return takes_; }
  const Take& at(int number) const;
  // Throws for take 0 too.
  void check(int number) const;
  int current() const { return current_; }

  // Throws if there can be no more.
  void check_room() const { next_number(); }
  // It becomes the current one, made from the last.
  void add(std::vector<Lane> lanes, const std::string& name);
  // The same, and it keeps the last one's lanes of controls that this release does not know.
  void add_pass(std::vector<Lane> lanes);
  // Saves what add_pass() would, so that a crash loses little of a long pass.
  void save_draft(std::vector<Lane> lanes);
  void forget_draft();

  void select(int number);
  void rename(int number, const std::string& name);
  void keep(int number);
  // Takes that were made from it now follow the one before. If it is current, so does the desk.
  void drop(int number);
  // Drops all but the current one and those that have been kept.
  void tidy();

 private:
  Take make_take(std::vector<Lane> lanes, bool is_pass);
  void make_current(Take take);
  int next_number() const;
  void save(int number);

  Keep keep_;
  std::map<int, Take> takes_;
  int current_;
  std::int64_t last_lane_id_ = 0;
  int draft_ = 0;  // its number, while the show has one
};

}  // namespace sigmix::desk
