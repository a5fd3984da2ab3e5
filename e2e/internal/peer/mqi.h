#include <stdint.h>

// Shrinks the set marked in side, whose cut and volume are given, to a subset of
// lower cut/volume. Returns 0 if there is none, or the seconds run out first.
int mqi_step(int n, const int *xadj, const int *adjncy, int *side, int64_t cut, int64_t volume, double seconds);
