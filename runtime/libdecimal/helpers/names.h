/* Helpers take libgcc's names, whose prefix is the encoding. */
#ifndef NAMES_H
#define NAMES_H

#ifdef __DECIMAL_BID_FORMAT__
#define HELPER(name) __bid_##name
#else
#define HELPER(name) __dpd_##name
#endif

#endif
