// A candidate on GMP: cc adapter.c -o adapter -lgmp && lehmer validate -- ./adapter
// Put your own code in the first three functions, and take out of `ops=` what you do not serve.
#include <stdio.h>
#include <string.h>
// After stdio.h, so that it declares its I/O functions.
#include <gmp.h>

static void multiply(mpz_t a, const mpz_t b, const mpz_t m) {
  mpz_mul(a, a, b);
  mpz_mod(a, a, m);
}

static void lucas_lehmer_step(mpz_t s, const mpz_t m) {
  mpz_mul(s, s, s);
  mpz_sub_ui(s, s, 2);
  mpz_mod(s, s, m);
}

// At norm 1, the square of a + b√3 is (2a^2 - 1) + 2ab√3.
static void frobenius_step(mpz_t a, mpz_t b, const mpz_t m) {
  mpz_mul_ui(b, b, 2);
  multiply(b, a, m);
  mpz_mul(a, a, a);
  mpz_mul_ui(a, a, 2);
  mpz_sub_ui(a, a, 1);
  mpz_mod(a, a, m);
}

int main(void) {
  char request[16];
  unsigned long p, steps;
  mpz_t a, b, m;
  mpz_inits(a, b, m, NULL);
  while (scanf("%15s %lu", request, &p) == 2) {
    mpz_ui_pow_ui(m, 2, p);
    mpz_sub_ui(m, m, 1);
    if (strcmp(request, "hello") == 0) {
      puts("ok ops=ll,mul,frobenius name=c-example");
    } else if (strcmp(request, "ll") == 0 && gmp_scanf("%Zx %lu", a, &steps) == 2) {
      while (steps-- > 0) lucas_lehmer_step(a, m);
      gmp_printf("%Zx\n", a);
    } else if (strcmp(request, "mul") == 0 && gmp_scanf("%Zx %Zx", a, b) == 2) {
      multiply(a, b, m);
      gmp_printf("%Zx\n", a);
    } else if (strcmp(request, "frobenius") == 0 && gmp_scanf("%Zx %Zx %lu", a, b, &steps) == 3) {
      while (steps-- > 0) frobenius_step(a, b, m);
      gmp_printf("%Zx %Zx\n", a, b);
    }
    fflush(stdout);
  }
  mpz_clears(a, b, m, NULL);
}
