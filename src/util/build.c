/* Finds the GNU build ID among the notes of whichever loaded file holds this code. */
#include "util/build.h"

#include <link.h>
#include <pthread.h>

static struct util_digest digest;

static bool holds_this_code(const struct dl_phdr_info *file)
{
    for (unsigned i = 0; i < file->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &file->dlpi_phdr[i];
        uintptr_t offset = (uintptr_t)&digest - file->dlpi_addr - segment->p_vaddr;
        if (segment->p_type == PT_LOAD && offset < segment->p_memsz)
            return true;
    }
    return false;
}

static void read_notes(const unsigned char *notes, size_t size, size_t alignment)
{
    for (size_t at = 0; at + sizeof(ElfW(Nhdr)) <= size;) {
        const ElfW(Nhdr) *note = (const ElfW(Nhdr) *)(notes + at);
        size_t contents = util_align(at + sizeof *note + note->n_namesz, alignment);
        if (note->n_type == NT_GNU_BUILD_ID && note->n_namesz == sizeof ELF_NOTE_GNU)
            digest = util_digest(notes + contents, note->n_descsz);
        at = util_align(contents + note->n_descsz, alignment);
    }
}

static int visit(struct dl_phdr_info *file, size_t size, void *user)
{
    (void)size;
    (void)user;
    if (!holds_this_code(file))
        return 0;
    for (unsigned i = 0; i < file->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &file->dlpi_phdr[i];
        if (segment->p_type == PT_NOTE)
            read_notes((const unsigned char *)(file->dlpi_addr + segment->p_vaddr),
                       segment->p_memsz, UTIL_MAX(segment->p_align, 4));
    }
    return 1;
}

static void find_digest(void)
{
    dl_iterate_phdr(visit, NULL);
}

struct util_digest util_build_digest(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_digest);
    return digest;
}
