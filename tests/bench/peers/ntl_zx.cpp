// NTL's side of zx.mu. The arguments are the task and the file of inputs.
#include <NTL/ZZXFactoring.h>

#include <fstream>
#include <string>
#include <vector>

using namespace NTL;

int main(int argc, char **argv) {
    if (argc != 3)
        return 2;
    std::ifstream file(argv[2]);
    std::vector<ZZX> inputs;
    for (long length; file >> length;) {
        inputs.emplace_back().SetLength(length);
        for (ZZ &c : inputs.back().rep)
            file >> c;
    }
    const bool is_resultant = std::string(argv[1]) == "resultant";
    std::vector<vec_pair_ZZX_long> factors(inputs.size());
    ZZ digest, content;
    long runs = 0;
    const double start = GetWallTime();
    for (; runs == 0 || GetWallTime() - start < 0.2; runs++) {
        if (is_resultant)
            resultant(digest, inputs[0], inputs[1]);
        for (size_t i = 0; i < inputs.size() && !is_resultant; i++)
            factor(content, factors[i], inputs[i]);
    }
    const double seconds = (GetWallTime() - start) / runs;
    for (const auto &list : factors) {
        for (const auto &power : list) {
            for (long i = 0; i <= deg(power.a); i++)
                digest += coeff(power.a, i) << i;
        }
    }
    std::cout << seconds << ' ' << digest % 1000003 << '\n';
}
