#include "sts.h"

#include <string.h>

#include "bugs.h"

static const uint8_t S1[16] = {12, 10, 8, 4, 3, 15, 0, 2, 14, 1, 5, 13, 6, 9, 7, 11};
static const uint8_t S2[16] = {6, 9, 7, 4, 3, 10, 12, 14, 2, 13, 1, 15, 0, 11, 8, 5};
static const uint8_t P[64] = {
    29, 27, 34, 9,  16, 62, 55, 2,  40, 49, 38, 25, 33, 61, 30, 23, 1,  41, 21, 57, 42, 15,
    5,  58, 19, 53, 22, 17, 48, 28, 24, 39, 3,  60, 36, 14, 11, 52, 54, 12, 31, 51, 10, 26,
    0,  45, 37, 43, 44, 6,  59, 4,  7,  35, 56, 50, 13, 18, 32, 47, 46, 63, 20, 8,
};

static uint64_t rotate_left(uint64_t bits, unsigned places) {
    places %= 64;
    return places == 0 ? bits : bits << places | bits >> (64 - places);
}

static uint64_t place_in(const uint8_t table[16], unsigned value) {
    unsigned place = 0;
    while (table[place] != value) {
        place++;
    }
    return place;
}

static uint64_t decrypt(uint64_t block, uint64_t key) {
    for (int round = 15; round >= 0; round--) {
        uint64_t round_key = rotate_left(~key, 64 - 12 + (unsigned) round);
        uint64_t unmoved = 0;
        for (int bit = 0; bit < 64; bit++) {
            unmoved |= (block >> P[bit] & 1) << bit;
        }
        block = 0;
        for (int shift = 0; shift < 64; shift += 4) {
            block |= place_in(round_key >> shift & 8 ? S2 : S1, unmoved >> shift & 15) << shift;
        }
    }
    return block;
}

static unsigned crc_byte(unsigned crc, unsigned byte) {
    crc ^= byte;
    for (int bit = 0; bit < 8; bit++) {
        crc = crc & 1 ? crc >> 1 ^ 0xA001 : crc >> 1;
    }
    return crc;
}

static bool crc_holds(unsigned class, uint64_t block) {
    unsigned crc = crc_byte(0xFFFF, class);
    for (int shift = 56; shift >= 16; shift -= 8) {
        crc = crc_byte(crc, block >> shift & 0xFF);
    }
    bool currency = class == 0 && block >> 62 == 1;
    if (currency) {
        crc = crc_byte(crc, 1);
    }
    return (block >> 8 & 0xFF) == (crc & 0xFF) && ((block & 0xFF) == crc >> 8 || bug(HALF_THE_CRC));
}

bool sts_decode(const char *digits, uint64_t key, struct sts_token *token) {
    if (strlen(digits) != 20 || strspn(digits, "0123456789") != 20) {
        return false;
    }
    uint64_t high = 0, low = 0; /* the number is high * 2^32 + low */
    for (const char *digit = digits; *digit; digit++) {
        low = low * 10 + (unsigned) (*digit - '0');
        high = high * 10 + (low >> 32);
        low &= 0xFFFFFFFF;
    }
    if (high >> 34 != 0 && !bug(RANGE_UNCHECKED)) {
        return false;
    }
    uint64_t block = high << 32 | low;
    token->class = block >> 27 & 3;
    block = (block & ~(UINT64_C(3) << 27)) | (high >> 32 & 3) << 27;
    if (token->class != 1) {
        block = decrypt(block, key);
    }
    token->subclass = (unsigned) (block >> 60);
    token->fields = block >> 16 & ((UINT64_C(1) << 44) - 1);
    return crc_holds(token->class, block);
}

int64_t sts_amount(uint16_t field) {
    const int64_t scale[4] = {1, 10, 100, 1000};
    const int64_t offset[4] = {0, 16384, 180224, bug(LARGEST_OFFSET_WRONG) ? 1818264 : 1818624};
    return (field & 0x3FFF) * scale[field >> 14] + offset[field >> 14];
}
