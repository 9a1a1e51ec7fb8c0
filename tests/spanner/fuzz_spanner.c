/* libFuzzer's input is the trouble to make, and then a history. */
#include "history.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size >= 2) {
        trouble met = {.heap.fail_at = data[0], .stop_at = data[1]};
        play_history(data + 2, size - 2, &met);
    }
    return 0;
}
