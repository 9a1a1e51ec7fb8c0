#include "base/exact_sum.h"

#include <string.h>

/* A double is a sign, an exponent and a fraction, from the top bit down. */
#define FRACTION_BITS 52U
#define HIDDEN_BIT (UINT64_C(1) << FRACTION_BITS)
#define INFINITE_EXPONENT UINT64_C(0x7FF)
#define DIGIT (INT64_C(1) << 32U)

void kecm_sum_add(kecm_exact_sum *sum, double term) {
    uint64_t bits = 0;
    memcpy(&bits, &term, sizeof bits);
    const uint32_t exponent = (uint32_t)(bits >> FRACTION_BITS & INFINITE_EXPONENT);
    const uint64_t significand = bits % HIDDEN_BIT + (exponent > 0 ? HIDDEN_BIT : 0);
    const uint32_t shift = exponent > 0 ? exponent - 1 : 0;
    const int64_t sign = bits >> 63U != 0 ? -1 : 1;
    const uint64_t above = significand >> (32 - shift % 32);
    int64_t *digits = sum->digits + shift / 32;
    digits[0] += sign * (uint32_t)(significand << shift % 32);
    digits[1] += sign * (uint32_t)above;
    digits[2] += sign * (uint32_t)(above >> 32U);
}

/*
 * The double that is nearest to a number of three digits or more. Its top three digits are split
 * into two exact halves, so that only their sum rounds. The digits further down can only break a
 * tie, which the lowest bit does for them.
 */
static double round_digits(const uint32_t *digits, uint32_t count) {
    const uint32_t *top = digits + count - 3;
    const uint64_t high = (uint64_t)top[2] << 16U | top[1] >> 16U;
    uint64_t low = (uint64_t)(top[1] & 0xFFFFU) << 32U | top[0];
    double unit = 0x1p-1010; /* 2^64 of the least double, as subnormal numbers are slow */
    for (const uint32_t *digit = digits; digit < top; digit++) {
        low |= *digit != 0;
        unit *= 0x1p32;
    }
    return ((double)high * 0x1p48 + (double)low) * 0x1p-64 * unit;
}

double kecm_sum_excess(const kecm_exact_sum *sum) {
    uint32_t digits[KECM_SUM_DIGITS];
    uint32_t count = 3;
    int64_t carry = 0;
    for (uint32_t i = 0; i < KECM_SUM_DIGITS; i++) {
        carry += sum->digits[i];
        digits[i] = (uint32_t)carry;
        carry = (carry - digits[i]) / DIGIT;
        count = digits[i] != 0 && i >= count ? i + 1 : count;
    }
    return carry < 0 ? 0.0 : round_digits(digits, count);
}
