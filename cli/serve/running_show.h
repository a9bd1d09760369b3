// The parts of a server, put together, with no socket and no device. For the control thread.
#pragma once

#include <optional>
#include <string>

#include "cli/serve/serve.h"
#include "desk/show/show.h"
#include "server/console/console.h"

namespace sigmix::cli {

// All that the options name has been read and checked, and nothing has been changed yet.
struct OpenedShow {
  explicit OpenedShow(ServeOptions its_options);

  const ServeOptions options;
  const tape::TrackSheet sheet;
  std::optional<desk::ShowFile> file;
  const desk::ShowContents stored;
  server::LoadedTape tape;
  const int tracks;
  const TextFile scene;
  const desk::Config config;
  nodes::Machine machine;  // its rate is a wish, until a device has been found
  desk::Desk desk;
  const desk::Desk bare;      // before any scene
  const std::string opening;  // the scene and settings that it is started with
};

class RunningShow {
 public:
  // It takes the opened show's tape, and goes on using the rest.
  RunningShow(OpenedShow& opened, bool has_listeners, const rt::Clock& clock = rt::Clock::system());

  server::Console& console() { return *console_; }
  server::LiveEngine& engine() { return engine_; }

  // Once the audio has stopped. Throws if the show or the recording could not all be written.
  void close();

 private:
  server::Jobs jobs_;
  server::EditSession edits_;
  server::LiveEngine engine_;
  server::Analysis analysis_;
  std::optional<desk::Show> show_;
  std::optional<server::Console> console_;
};

}  // namespace sigmix::cli
