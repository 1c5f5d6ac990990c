#include "model/log_table.h"

#include <math.h>

/* The series for -log(middle × (1 + rt)) up to t^4, which t^2/4 - 1/128 stands for. That is
 * Chebyshev's best fit, and its error of r^4/512, at most 2^-41, outweighs all the others. */
void log_table_init(log_table *table)
{
    const double parts = 1 << LOG_TABLE_BITS;
    for (int i = 0; i < 1 << LOG_TABLE_BITS; i++) {
        double middle = 1 + (i + 0.5) / parts, r = 1 / (middle * parts), r4 = r * r * r * r;
        const double terms[] = {-log(middle) - r4 / 512, -r, r * r / 2 + r4 / 16, -r * r * r / 3};
        for (int power = 0; power < 4; power++)
            table->cubics[i][power] = llround(terms[power] * 0x1p57);
        table->cubics[i][0] += 53 * LN2_2_57;
    }
}
