/* Reads an STS token under EA07 with the sample tables. */
#ifndef STS_H
#define STS_H

#include <stdbool.h>
#include <stdint.h>

struct sts_token {
    unsigned class;
    unsigned subclass;
    uint64_t fields; /* the 44 bits that follow the subclass */
};

/* False unless the text is 20 digits, below 2^66, with the right CRC under this key. */
bool sts_decode(const char *digits, uint64_t key, struct sts_token *token);

/* The tenths of a kWh that an amount field stands for. */
int64_t sts_amount(uint16_t field);

#endif
