// Stores and recalls scenes. For the control thread; their text is written and read by jobs.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "desk/live/live_desk.h"
#include "desk/scenes/scene_book.h"
#include "server/base/jobs.h"

namespace sigmix::server {

class SceneOperator {
 public:
  // `bare` is the desk before any scene. It begins to read the show's scenes at once.
  SceneOperator(desk::LiveDesk& live, const desk::Desk& bare, const desk::ShowContents& stored,
                desk::Keep keep, Jobs& jobs);

  desk::SceneBook& book() { return book_; }
  const desk::SceneBook& book() const { return book_; }
  int last_recalled() const { return last_recalled_; }

  // `put` is given the scene when it is ready, and chooses its place in the book then.
  using Put = std::function<void(desk::SceneDraft&)>;
  void store(Put put, const Done& failed);
  void import(std::function<TextFile()> file, Put put, const Done& failed);

  // By its number or its name, once any scenes that are being stored are in the book. With no time,
  // it takes the desk's own.
  void recall(const std::string& scene, std::optional<double> fade_seconds, desk::Author author,
              const Done& done);

 private:
  void recall_now(const std::string& scene, std::optional<double> fade_seconds, desk::Author author,
                  const Done& done);
  void parse(int number, std::function<void()> then, const Done& failed);
  void parse_those_after(int number);

  desk::LiveDesk& live_;
  const desk::Desk& bare_;
  Jobs& jobs_;
  desk::SceneBook book_;
  int last_recalled_ = 0;
  int being_stored_ = 0;
};

}  // namespace sigmix::server
