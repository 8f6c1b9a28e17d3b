#include "base/index.h"

static uint64_t absorb(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word ^ word >> 32) * 0x9e3779b97f4a7c15;
    hash = (hash ^ hash >> 29) * 0xbf58476d1ce4e5b9;
    return hash ^ hash >> 32;
}

uint64_t fd_hash(const char *key, size_t size)
{
    uint64_t hash = size * 0x94d049bb133111eb, word;
    for (; size >= sizeof word; key += sizeof word, size -= sizeof word) {
        memcpy(&word, key, sizeof word);
        hash = absorb(hash, word);
    }
    for (word = 0; size > 0; size--)
        word = word << 8 | (unsigned char)*key++;
    return absorb(hash, word);
}

static bool holds(const fd_index *index, const fd_index_entry *entry, const char *key, size_t size)
{
    return entry->size == size &&
           (size == 0 || memcmp(index->keys.bytes + entry->start, key, size) == 0);
}

/* The slot that holds the key, or the empty one where it belongs. */
static size_t *slot_of(const fd_index *index, uint64_t hash, const char *key, size_t size)
{
    for (size_t at = (size_t)hash;; at++) {
        size_t *slot = &index->slots[at & (index->slot_count - 1)];
        if (*slot == 0)
            return slot;
        const fd_index_entry *entry = &index->entries[*slot - 1];
        if (entry->hash == hash && holds(index, entry, key, size))
            return slot;
    }
}

static bool double_slots(fd_index *index)
{
    const size_t count = index->slot_count ? 2 * index->slot_count : 16;
    size_t *slots = calloc(count, sizeof *slots);
    if (!slots)
        return false;
    free(index->slots);
    index->slots = slots;
    index->slot_count = count;
    for (size_t i = 0; i < index->count; i++) {
        const fd_index_entry *entry = &index->entries[i];
        *slot_of(index, entry->hash, index->keys.bytes + entry->start, entry->size) = i + 1;
    }
    return true;
}

size_t fd_index_find(const fd_index *index, const char *key, size_t size)
{
    return index->count ? *slot_of(index, fd_hash(key, size), key, size) - 1 : FD_INDEX_NONE;
}

static size_t look_up_or_add(fd_index *index, const char *key, size_t size)
{
    if (2 * index->count >= index->slot_count && !double_slots(index))
        return FD_INDEX_NONE;
    const uint64_t hash = fd_hash(key, size);
    size_t *slot = slot_of(index, hash, key, size);
    if (*slot == 0) {
        const size_t start = index->keys.length;
        fd_text_append(&index->keys, key, size);
        if (index->keys.failed || !FD_RESERVE(index->entries, index->capacity, index->count + 1))
            return FD_INDEX_NONE;
        index->entries[index->count++] = (fd_index_entry){hash, start, size, 0};
        *slot = index->count;
    }
    return *slot - 1;
}

/* Tables repeat their keys in one order, so a guess mostly saves the hash and its cache miss. */
size_t fd_index_add(fd_index *index, const char *key, size_t size)
{
    size_t found = index->count > 0 ? index->entries[index->latest].successor : FD_INDEX_NONE;
    if (found == FD_INDEX_NONE || !holds(index, &index->entries[found], key, size))
        found = look_up_or_add(index, key, size);
    if (found != FD_INDEX_NONE) {
        index->entries[index->latest].successor = found;
        index->latest = found;
    }
    return found;
}

void fd_index_free(fd_index *index)
{
    fd_text_free(&index->keys);
    free(index->entries);
    free(index->slots);
    *index = (fd_index){0};
}
