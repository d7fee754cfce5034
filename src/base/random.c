#include "base/random.h"

static uint64_t global_seed;

void random_set_seed(uint64_t seed) {
    global_seed = seed;
}

Random random_new(uint64_t stream) {
    Random mixer = {global_seed};
    mixer.state = random_word(&mixer) ^ stream;
    return (Random){random_word(&mixer)};
}

uint64_t random_word(Random *random) {
    uint64_t z = random->state += 0x9E3779B97F4A7C15;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
    return z ^ (z >> 31);
}

uint64_t random_below(Random *random, uint64_t bound) {
    const uint64_t biased = -bound % bound;
    uint64_t word = random_word(random);
    while (word < biased)
        word = random_word(random);
    return word % bound;
}
