// MQI (Lang and Rao, 2004) on an unweighted graph, by FIFO push-relabel with
// global relabelling. It shares no code with the product that it is compared to.
#include "mqi.h"

#include <stdlib.h>
#include <time.h>

typedef struct {
  int n, *first, *head, *twin, *label, *current, *queue;
  int64_t *residual, *excess;  // a negative excess is capacity left to the sink
} network;

// Returns how many vertices have excess and a way to the sink, now in queue.
static int relabel_all(network *f) {
  int found = 0, active = 0;
  for (int v = 0; v < f->n; v++) {
    f->label[v] = f->excess[v] < 0 ? 0 : f->n;
    f->current[v] = f->first[v];
    if (f->excess[v] < 0) f->queue[found++] = v;
  }
  for (int i = 0; i < found; i++) {
    int v = f->queue[i];
    for (int a = f->first[v]; a < f->first[v + 1]; a++) {
      int u = f->head[a];
      if (f->label[u] == f->n && f->residual[f->twin[a]] > 0) {
        f->label[u] = f->label[v] + 1;
        f->queue[found++] = u;
      }
    }
  }
  for (int i = 0; i < found; i++)
    if (f->excess[f->queue[i]] > 0) f->queue[active++] = f->queue[i];
  for (int i = 0, j = active - 1; i < j; i++, j--) {  // farthest first
    int v = f->queue[i];
    f->queue[i] = f->queue[j];
    f->queue[j] = v;
  }
  return active;
}

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + t.tv_nsec / 1e9;
}

// Returns 0 if the deadline came first.
static int max_flow(network *f, double deadline) {
  const int n = f->n;
  for (int active; (active = relabel_all(f)) > 0;) {
    if (now() > deadline) return 0;
    int64_t work = 6 * (int64_t)n + f->first[n];
    for (int at = 0; active > 0 && work > 0; at = (at + 1) % n, active--) {
      int v = f->queue[at];
      while (f->excess[v] > 0 && f->label[v] < n) {
        int a = f->current[v];
        if (a == f->first[v + 1]) {
          int lowest = n - 1;
          for (a = f->current[v] = f->first[v]; a < f->first[v + 1]; a++)
            if (f->residual[a] > 0 && f->label[f->head[a]] < lowest) lowest = f->label[f->head[a]];
          f->label[v] = lowest + 1;
          work -= 12 + f->first[v + 1] - f->first[v];
          continue;
        }
        int u = f->head[a];
        if (f->residual[a] == 0 || f->label[u] != f->label[v] - 1) {
          f->current[v]++;
          continue;
        }
        int64_t amount = f->excess[v] < f->residual[a] ? f->excess[v] : f->residual[a];
        if (f->excess[u] <= 0 && f->excess[u] + amount > 0) f->queue[(at + active++) % n] = u;
        f->residual[a] -= amount;
        f->residual[f->twin[a]] += amount;
        f->excess[v] -= amount;
        f->excess[u] += amount;
      }
    }
  }
  return 1;
}

int mqi_step(int n, const int *xadj, const int *adjncy, int *side, int64_t cut, int64_t volume, double seconds) {
  const double deadline = now() + seconds;
  int *local = malloc(n * sizeof(int)), k = 0, arcs = 0;
  for (int v = 0; v < n; v++)
    if (side[v]) local[v] = k++, arcs += xadj[v + 1] - xadj[v];
  network f = {
      k, malloc((k + 1) * sizeof(int)), malloc(arcs * sizeof(int)), malloc(arcs * sizeof(int)),
      malloc(k * sizeof(int)), malloc(k * sizeof(int)), malloc(k * sizeof(int)),
      malloc(arcs * sizeof(int64_t)), malloc(k * sizeof(int64_t)),
  };
  f.first[0] = 0;
  for (int v = 0; v < n; v++) {
    if (!side[v]) continue;
    int i = local[v], degree = xadj[v + 1] - xadj[v], inside = 0;
    for (int a = xadj[v]; a < xadj[v + 1]; a++) inside += side[adjncy[a]];
    f.current[i] = f.first[i];
    f.first[i + 1] = f.first[i] + inside;
    f.excess[i] = cut * degree - volume * (degree - inside);
  }
  for (int v = 0; v < n; v++)
    for (int a = xadj[v]; side[v] && a < xadj[v + 1]; a++) {
      if (adjncy[a] < v || !side[adjncy[a]]) continue;
      int i = local[v], j = local[adjncy[a]], p = f.current[i]++, q = f.current[j]++;
      f.head[p] = j, f.twin[p] = q, f.residual[p] = volume;
      f.head[q] = i, f.twin[q] = p, f.residual[q] = volume;
    }
  int finished = max_flow(&f, deadline), improved = 0;
  for (int i = 0; finished && i < k; i++) improved |= f.excess[i] > 0;
  for (int v = 0; improved && v < n; v++)
    if (side[v]) side[v] = f.label[local[v]] == k;
  void *used[] = {local, f.first, f.head, f.twin, f.label, f.current, f.queue, f.residual, f.excess};
  for (size_t i = 0; i < sizeof used / sizeof *used; i++) free(used[i]);
  return improved;
}
