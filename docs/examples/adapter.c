// A candidate on GMP: cc adapter.c -o adapter -lgmp && lehmer validate -- ./adapter
#include <stdio.h>
#include <string.h>
// After stdio.h, so that it declares its I/O functions.
#include <gmp.h>

int main(void) {
  char request[16];
  unsigned long p, steps;
  mpz_t s, m;
  mpz_inits(s, m, NULL);
  while (scanf("%15s %lu", request, &p) == 2) {
    if (strcmp(request, "hello") == 0) {
      puts("ok ops=ll name=c-example");
    } else if (gmp_scanf("%Zx %lu", s, &steps) == 2) {
      mpz_ui_pow_ui(m, 2, p);
      mpz_sub_ui(m, m, 1);
      while (steps-- > 0) {  // your own code goes here
        mpz_mul(s, s, s);
        mpz_sub_ui(s, s, 2);
        mpz_mod(s, s, m);
      }
      gmp_printf("%Zx\n", s);
    }
    fflush(stdout);
  }
  mpz_clears(s, m, NULL);
}
