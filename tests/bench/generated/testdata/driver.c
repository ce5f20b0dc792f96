#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static long now(void) {
	struct timespec t;
	clock_gettime(CLOCK_MONOTONIC, &t);
	return t.tv_sec * 1000000000L + t.tv_nsec;
}

/* The same exchange as driver.go.txt. */
int main(int argc, char **argv) {
	FILE *corpus = fopen(argv[1], "rb");
	long offset, size;
	while (corpus && scanf("%ld %ld", &offset, &size) == 2) {
		char *batch = malloc(size);
		if (!batch || fseek(corpus, offset, SEEK_SET) || fread(batch, 1, size, corpus) != (size_t)size) return 1;
		long tokens = 0, elapsed = 0;
		for (char *file = batch; file < batch + size;) {
			long length = strlen(file), start = now();
			tokens += count(file, length);
			elapsed += now() - start;
			file += length + 2;
		}
		free(batch);
		printf("%ld %ld\n", tokens, elapsed);
		fflush(stdout);
	}
	return !corpus;
}
