/* LLVM writes a function and then its constants, each aligned in the file as it must be in memory.
 * So the distances between them can be filled in from the file's own offsets, and the function's
 * section stretched over the constants. That leaves one block that runs at any address, and spares
 * the code the 64-bit addresses that it would need if ORC were free to place the sections apart. */
#include "exec/llvm/object.h"

#include <elf.h>
#include <string.h>

static bool relocate(unsigned char *object, const Elf64_Shdr *sections, const Elf64_Shdr *list)
{
    const Elf64_Sym *symbols = (const Elf64_Sym *)(object + sections[list->sh_link].sh_offset);
    const Elf64_Rela *entries = (const Elf64_Rela *)(object + list->sh_offset);
    for (size_t i = 0; i < list->sh_size / sizeof *entries; i++) {
        const Elf64_Sym *symbol = &symbols[ELF64_R_SYM(entries[i].r_info)];
        if (ELF64_R_TYPE(entries[i].r_info) != R_X86_64_PC32 || symbol->st_shndx == SHN_UNDEF ||
            symbol->st_shndx >= SHN_LORESERVE)
            return false;
        size_t place = sections[list->sh_info].sh_offset + entries[i].r_offset;
        size_t target = sections[symbol->st_shndx].sh_offset + symbol->st_value;
        int32_t distance = (int32_t)(target + entries[i].r_addend - place);
        memcpy(object + place, &distance, sizeof distance);
    }
    return true;
}

bool exec_object_merge(unsigned char *object, struct exec_image *image)
{
    const Elf64_Ehdr *header = (const Elf64_Ehdr *)object;
    Elf64_Shdr *sections = (Elf64_Shdr *)(object + header->e_shoff);
    Elf64_Shdr *code = NULL;
    for (Elf64_Shdr *section = sections; section < sections + header->e_shnum; section++) {
        if (section->sh_type == SHT_RELA) {
            if (!relocate(object, sections, section))
                return false;
            section->sh_size = 0;
        }
        if (!(section->sh_flags & SHF_ALLOC))
            continue;
        if (!code && section->sh_flags & SHF_EXECINSTR) {
            code = section;
            code->sh_addralign = EXEC_IMAGE_ALIGNMENT;
            continue;
        }
        if (!code || section->sh_type != SHT_PROGBITS || section->sh_flags & SHF_WRITE ||
            section->sh_offset < code->sh_offset + code->sh_size ||
            section->sh_addralign > EXEC_IMAGE_ALIGNMENT ||
            (section->sh_offset - code->sh_offset) % UTIL_MAX(section->sh_addralign, 1))
            return false;
        code->sh_size = section->sh_offset + section->sh_size - code->sh_offset;
        section->sh_flags = 0;
    }
    if (code)
        *image = (struct exec_image){object + code->sh_offset, code->sh_size};
    return code != NULL;
}
