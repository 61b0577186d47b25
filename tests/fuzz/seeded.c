/* Runs a fuzz target without libFuzzer: on some number of seeded random inputs, or on files. */
#include "fuzz/target.h"
#include "invariance/random.h"

static uint8_t input[4096];

static void run_seeded(unsigned long count)
{
    struct random random = {1};
    for (unsigned long n = 0; n < count; n++) {
        size_t size = random_below(&random, sizeof input);
        for (size_t i = 0; i < size; i++)
            input[i] = random_below(&random, 256);
        LLVMFuzzerTestOneInput(input, size);
    }
}

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        char *end;
        unsigned long count = strtoul(argv[i], &end, 10);
        if (!*end) {
            run_seeded(count);
            continue;
        }
        FILE *file = fopen(argv[i], "rb");
        REQUIRE(file);
        size_t size = fread(input, 1, sizeof input, file);
        fclose(file);
        LLVMFuzzerTestOneInput(input, size);
    }
    return argc < 2;
}
