// The scenes of a show. For the control thread.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "desk/scenes/parsed_scene.h"
#include "desk/show/show_contents.h"

namespace sigmix::desk {

// Each call throws, and changes nothing, for a scene that is not there.
class SceneBook {
 public:
  struct Entry {
    std::string name;
    std::shared_ptr<const std::string> text;
    std::shared_ptr<const ParsedScene> parsed;  // null until one from the show has been read
  };

  // Every change goes to `keep`.
  SceneBook(const Desk& desk, const ShowContents& stored, Keep keep);

  const std::map<int, Entry>& scenes() const { return scenes_; }
  const Entry& at(int number) const;
  int first_free_number() const;
  // By its number, or else its name.
  int find(const std::string& text) const;
  std::optional<int> named(const std::string& name) const;

  // With no name, it keeps the one that it had.
  void put(int number, const std::string& name, SceneDraft draft);
  // Keeps what was read from a scene's text, unless the scene has been replaced meanwhile.
  void keep_parsed(int number, SceneDraft draft);
  void rename(int number, const std::string& name);
  void erase(int number);

 private:
  std::shared_ptr<const ParsedScene> adopt(SceneDraft& draft);

  const Desk& desk_;
  Keep keep_;
  std::map<int, Entry> scenes_;
};

}  // namespace sigmix::desk
