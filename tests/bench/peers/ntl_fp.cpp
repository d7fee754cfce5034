// The rows of ../fp.sh in NTL, each in the class that is made for its field.
#include <NTL/BasicThreadPool.h>
#include <NTL/GF2EXFactoring.h>
#include <NTL/GF2XFactoring.h>
#include <NTL/ZZ_pXFactoring.h>
#include <NTL/lzz_pEXFactoring.h>
#include <NTL/lzz_pXFactoring.h>

#include <iostream>
#include <string>

using namespace NTL;

static const long base = 999999999989;
static long seed;
static ZZ p;

template <class Residue> static void draw(Residue &out) {
    ZZ c;
    for (ZZ rest = p; rest > 0; rest >>= 32) {
        seed = MulMod(seed, 427419669081, base);
        c = c * base + seed;
    }
    conv(out, c);
}

template <class Poly> static Poly draw_below(long n);

static void draw(GF2E &out) {
    conv(out, draw_below<GF2X>(GF2E::degree()));
}

static void draw(zz_pE &out) {
    conv(out, draw_below<zz_pX>(zz_pE::degree()));
}

template <class Poly> static Poly draw_below(long n) {
    Poly f;
    typename Poly::coeff_type c;
    for (long i = 0; i < n; i++) {
        draw(c);
        SetCoeff(f, i, c);
    }
    return f;
}

template <class Poly> static Poly draw_monic(long n) {
    Poly f = draw_below<Poly>(n);
    SetCoeff(f, n);
    return f;
}

template <class Poly> static Poly field_polynomial(int degree, char **tail) {
    Poly f;
    for (int i = 0; i <= degree; i++)
        SetCoeff(f, i, i == degree ? 1 : std::stol(tail[i]));
    return f;
}

template <class Poly> static void factor(long n, long times) {
    double seconds = 0;
    long digest = 0;
    for (long k = 0; k < times; k++) {
        const Poly f = draw_monic<Poly>(n);
        seconds -= GetWallTime();
        const auto factors = CanZass(f);
        seconds += GetWallTime();
        for (const auto &g : factors)
            digest += deg(g.a) * deg(g.a);
    }
    std::cout << seconds << " " << digest << "\n";
}

static void mul_or_gcd(bool is_mul, long n, long times) {
    double seconds = 0;
    zz_p digest;
    zz_pX f, g, h;
    if (is_mul)
        f = draw_monic<zz_pX>(n), g = draw_monic<zz_pX>(n);
    for (long k = 0; k < times; k++) {
        if (!is_mul) {
            h = draw_monic<zz_pX>(3 * n / 10);
            f = h * draw_monic<zz_pX>(n - deg(h));
            g = h * draw_monic<zz_pX>(n - deg(h));
        }
        seconds -= GetWallTime();
        is_mul ? mul(h, f, g) : GCD(h, f, g);
        seconds += GetWallTime();
        digest += eval(h, zz_p(2));
    }
    std::cout << seconds << " " << digest << "\n";
}

int main(int count, char **args) {
    SetNumThreads(std::stol(args[1]));
    seed = std::stol(args[2]);
    const std::string task = args[3];
    p = conv<ZZ>(args[4]);
    const long n = std::stol(args[5]), times = std::stol(args[6]);
    const int degree = count - 7;
    if (NumBits(p) > NTL_SP_NBITS) {
        ZZ_p::init(p);
        factor<ZZ_pX>(n, times);
        return 0;
    }
    zz_p::init(conv<long>(p));
    if (task != "factor") {
        mul_or_gcd(task == "mul", n, times);
    } else if (degree == 0) {
        (p == 2 ? factor<GF2X> : factor<zz_pX>)(n, times);
    } else if (p == 2) {
        GF2E::init(field_polynomial<GF2X>(degree, args + 7));
        factor<GF2EX>(n, times);
    } else {
        zz_pE::init(field_polynomial<zz_pX>(degree, args + 7));
        factor<zz_pEX>(n, times);
    }
}
