/* The workloads of workloads.js, on BuDDy. */
#include <bdd.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ANY = -1, KEPT = -2 };

static void set(BDD *holder, BDD value) {
  bdd_addref(value);
  bdd_delref(*holder);
  *holder = value;
}

static BDD literal(int variable, int value) { return value ? bdd_ithvar(variable) : bdd_nithvar(variable); }

static double queens(int n) {
  bdd_setvarnum(n * n);
  BDD board = bddtrue, part = bddfalse;
  for (int row = 0; row < n; row++) {
    set(&part, bddfalse);
    for (int column = 0; column < n; column++) set(&part, bdd_or(part, bdd_ithvar(row * n + column)));
    set(&board, bdd_and(board, part));
  }
  for (int a = 0; a < n * n; a++) {
    set(&part, bddtrue);
    for (int b = 0; b < n * n; b++) {
      int rows = a / n - b / n, columns = a % n - b % n;
      if (a != b && (!rows || !columns || abs(rows) == abs(columns))) set(&part, bdd_and(part, bdd_nithvar(b)));
    }
    set(&part, bdd_or(bdd_nithvar(a), part));
    set(&board, bdd_and(board, part));
  }
  return bdd_satcount(board);
}

static double multiplier(int n) {
  bdd_setvarnum(2 * n);
  BDD *sum = calloc(2 * n, sizeof(BDD)), addend = bddfalse, differ = bddfalse;
  for (int row = 0; row < n; row++) {
    BDD *carry = &sum[row + n];
    for (int column = 0; column < n; column++) {
      set(&addend, bdd_and(bdd_ithvar(column), bdd_ithvar(n + row)));
      set(&differ, bdd_xor(sum[row + column], addend));
      set(&sum[row + column], bdd_xor(differ, *carry));
      set(carry, bdd_ite(differ, *carry, addend));
      set(&differ, bddfalse);
    }
  }
  return bdd_satcount(sum[n - 1]);
}

typedef struct {
  int bit, before, after;
} Change;

static void add_move(BDD *relation, int bits, int count, const Change *changes) {
  BDD all = bddtrue, same = bddtrue;
  for (int bit = bits - 1; bit >= 0; bit--) {
    Change change = {bit, KEPT, KEPT};
    for (int index = 0; index < count; index++)
      if (changes[index].bit == bit) change = changes[index];
    if (change.after == KEPT) set(&same, bdd_xor(bdd_ithvar(2 * bit), bdd_nithvar(2 * bit + 1)));
    set(&all, bdd_and(all, change.after == KEPT ? same : literal(2 * bit + 1, change.after)));
    if (change.before >= 0) set(&all, bdd_and(all, literal(2 * bit, change.before)));
  }
  set(relation, bdd_or(*relation, all));
  bdd_delref(all);
  bdd_delref(same);
}

static double milner(int n) {
  int bits = 3 * n;
  bdd_setvarnum(2 * bits);
  BDD relation = bddfalse, current = bddtrue, reached = bddtrue, before = bddfalse, image = bddfalse;
  for (int cycler = 0; cycler < n; cycler++) {
    int token = 3 * cycler, task = token + 1, holds = token + 2, next_token = (token + 3) % bits;
    add_move(&relation, bits, 3, (Change[]){{token, 1, 0}, {task, 0, 1}, {holds, ANY, 1}});
    add_move(&relation, bits, 2, (Change[]){{holds, 1, 0}, {next_token, ANY, 1}});
    add_move(&relation, bits, 1, (Change[]){{task, 1, 0}});
  }
  bddPair *to_current = bdd_newpair();
  for (int bit = bits - 1; bit >= 0; bit--) {
    bdd_setpair(to_current, 2 * bit + 1, 2 * bit);
    set(&current, bdd_and(current, bdd_ithvar(2 * bit)));
    set(&reached, bdd_and(reached, literal(2 * bit, bit == 0)));
  }
  while (reached != before) {
    set(&before, reached);
    set(&image, bdd_appex(reached, relation, bddop_and, current));
    set(&image, bdd_replace(image, to_current));
    set(&reached, bdd_or(reached, image));
  }
  return ldexp(bdd_satcountset(reached, current), -(n + 1)) / n;
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  /* BuDDy's default growth, 50,000 nodes at a time with a fixed cache, would be no contest. Its cache gets our ratio. */
  bdd_init(1 << 18, 1 << 17);
  bdd_setcacheratio(2);
  bdd_setmaxincrease(1 << 26);
  bdd_gbc_hook(NULL);
  int n = atoi(argv[2]);
  printf("%.0f\n", !strcmp(argv[1], "queens") ? queens(n) : !strcmp(argv[1], "milner") ? milner(n) : multiplier(n));
  return 0;
}
