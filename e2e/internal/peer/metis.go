package peer

/*
#cgo LDFLAGS: -lmetis
#include <metis.h>
*/
import "C"

import (
	"fmt"
	"time"
)

// metis calls the library, by its two methods in turn.
type metis struct{ arrays }

func (m metis) bisect(try, imbalance int, _ time.Duration, side []C.int) (time.Duration, error) {
	var options [C.METIS_NOPTIONS]C.idx_t
	C.METIS_SetDefaultOptions(&options[0])
	options[C.METIS_OPTION_SEED], options[C.METIS_OPTION_UFACTOR] = C.idx_t(try+1), C.idx_t(imbalance)
	offsets, neighbors := &m.offsets[0], &m.neighbors[0]
	degrees, sides := &m.degrees[0], &side[0]
	n, constraints, parts, cut := C.idx_t(len(side)), C.idx_t(1), C.idx_t(2), C.idx_t(0)
	start := time.Now()
	var status C.int
	if try%2 == 0 {
		status = C.METIS_PartGraphRecursive(&n, &constraints, offsets, neighbors, degrees, nil, nil, &parts, nil, nil, &options[0], &cut, sides)
	} else {
		status = C.METIS_PartGraphKway(&n, &constraints, offsets, neighbors, degrees, nil, nil, &parts, nil, nil, &options[0], &cut, sides)
	}
	if status != C.METIS_OK {
		return 0, fmt.Errorf("METIS failed with status %d", status)
	}
	return time.Since(start), nil
}

func (metis) close() {}
