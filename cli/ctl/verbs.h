// The words of `sigmix ctl` that each make one JSON request. Constant, for any thread.
#pragma once

#include <string>
#include <vector>

namespace sigmix::cli {

struct VerbArgument {
  enum Kind { kOptional, kRequired, kFlag };

  std::string name;  // "SCENE" or "--fade"
  std::string key;   // in the request
  std::string help;
  Kind kind = kOptional;
};

struct Verb {
  std::string word;
  std::string request;
  std::string help;
  std::vector<VerbArgument> arguments = {};
};

struct VerbGroup {
  std::string word;  // empty for those that stand alone
  std::string help;
  std::vector<Verb> verbs;
};

std::vector<VerbGroup> ctl_verbs();

}  // namespace sigmix::cli
