// The program behind the build's `docs` target: rewrites each generated file that is stale.
#include <exception>
#include <fstream>
#include <iostream>

#include "tools/generated_files.h"

int main(int argc, char** argv) try {
  if (argc != 2) {
    std::cerr << "usage: update_generated_files SOURCE_FOLDER\n";
    return 2;
  }
  for (const auto& [path, present, fresh] : sigmix::tools::generated_files(argv[1])) {
    if (fresh != present && !(std::ofstream(path) << fresh << std::flush)) {
      std::cerr << path.string() << " cannot be written\n";
      return 1;
    }
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
