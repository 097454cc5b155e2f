// PHOLD for SystemC. Its arguments are the horizon and the turns of work, and
// it prints what bench/models/phold.vtm does. One method process carries each
// chain of events from site to site, so there is no stack to switch and no
// event queue but the kernel's own.

#define SC_INCLUDE_DYNAMIC_PROCESSES
#include <systemc>

#include <cmath>
#include <cstdint>
#include <iostream>
#include <string>

namespace {

constexpr int kEntities = 1024;
constexpr int kPopulation = 16;
constexpr double kRemote = 0.25;
constexpr int kMarks = 1000;
constexpr double kTicksPerUnit = 1e9;

struct Site {
  uint64_t events = 0;
  uint64_t noise = 0;
};

Site sites[kEntities];
int work;

// SplitMix64, as in Java's SplittableRandom.
double uniform() {
  static uint64_t state = 1;
  uint64_t bits = state += 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return static_cast<double>((bits ^ (bits >> 31)) >> 11) * 0x1p-53;
}

sc_core::sc_time ticks(double time) {
  return sc_core::sc_time::from_value(
      static_cast<uint64_t>(time * kTicksPerUnit));
}

uint64_t churn(uint64_t bits) {
  for (int turn = 0; turn < work; turn++) {
    bits ^= bits << 13;
    bits ^= bits >> 7;
    bits ^= bits << 17;
  }
  return bits;
}

struct Chain {
  Site *site;
  bool started = false;

  void operator()() {
    if (started) {
      site->events++;
      site->noise = churn(site->noise);
      if (uniform() < kRemote) {
        site = &sites[static_cast<int>(uniform() * kEntities)];
      }
    }
    started = true;
    sc_core::next_trigger(ticks(0.1 - std::log(1 - uniform())));
  }
};

} // namespace

int sc_main(int, char *argv[]) {
  double horizon = std::stod(argv[1]);
  work = std::stoi(argv[2]);
  sc_core::sc_spawn_options method;
  method.spawn_method();
  for (int id = 0; id < kEntities; id++) {
    sites[id].noise = id + 1;
    for (int i = 0; i < kPopulation; i++) {
      sc_core::sc_spawn(Chain{&sites[id]}, nullptr, &method);
    }
  }

  for (int passed = 1; passed < kMarks; passed++) {
    sc_core::sc_start(ticks(horizon / kMarks));
    std::cout << "mark " << passed << std::endl;
  }
  sc_core::sc_start(ticks(horizon / kMarks));

  Site all;
  for (const Site &site : sites) {
    all.events += site.events;
    all.noise ^= site.noise;
  }
  std::cout << all.events << " events, digest " << std::hex << all.noise
            << std::endl;
  return 0;
}
