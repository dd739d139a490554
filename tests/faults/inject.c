/* For LD_PRELOAD. With FAULT="KIND N", the Nth call of that kind goes wrong, and the file that
 * FAULT_SEEN names is made.
 *
 *   memory  malloc, calloc or realloc fails, as do all after it
 *   disk    write stores half and then finds the disk full; or fsync, close or rename does
 *   kill    the process is killed at one of those, after half of a write */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for syscall */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

/* NOLINTBEGIN(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name) */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);

static const char *kind = "";
static long chosen;
static atomic_long calls;

/* Libraries are loaded before this runs, and their start-up is not ours to test. */
__attribute__((constructor)) static void read_fault(void) {
    const char *fault = getenv("FAULT"), *space = fault ? strchr(fault, ' ') : NULL;
    if (space) {
        kind = fault;
        chosen = strtol(space, NULL, 10);
    }
}

/* The call's number less the chosen one. */
static long count_call(void) {
    long past = ++calls - chosen;
    const char *seen = past == 0 ? getenv("FAULT_SEEN") : NULL;
    if (seen)
        syscall(SYS_close, open(seen, O_WRONLY | O_CREAT, 0666));
    return past;
}

static bool memory_fails(void) {
    bool fails = kind[0] == 'm' && count_call() >= 0;
    errno = fails ? ENOMEM : errno;
    return fails;
}

void *malloc(size_t size) {
    return memory_fails() ? NULL : __libc_malloc(size);
}

void *calloc(size_t count, size_t size) {
    return memory_fails() ? NULL : __libc_calloc(count, size);
}

void *realloc(void *block, size_t size) {
    return memory_fails() ? NULL : __libc_realloc(block, size);
}

static bool disk_is_hit(void) {
    return (kind[0] == 'd' || kind[0] == 'k') && count_call() == 0;
}

static int fail(void) {
    if (kind[0] == 'k')
        raise(SIGKILL);
    errno = ENOSPC;
    return -1;
}

ssize_t write(int file, const void *bytes, size_t length) {
    bool hit = disk_is_hit();
    ssize_t written = syscall(SYS_write, file, bytes, hit ? length / 2 : length);
    return hit ? fail() : written;
}

int fsync(int file) {
    return disk_is_hit() ? fail() : (int)syscall(SYS_fsync, file);
}

int close(int file) {
    struct stat status;
    bool hit = fstat(file, &status) == 0 && S_ISREG(status.st_mode) && disk_is_hit();
    int result = (int)syscall(SYS_close, file);
    return hit ? fail() : result;
}

int rename(const char *from, const char *to) {
    return disk_is_hit() ? fail() : renameat(AT_FDCWD, from, AT_FDCWD, to);
}
/* NOLINTEND(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name) */
