/**
 * Hierarchical routing: how the inside of a domain or an area is summed up, the k shortest courses over such summaries,
 * the weight Fp by which ALG3_H chooses among them, and bypasses.
 */
@NullMarked
package io.idra.rwa.hierarchy;

import org.jspecify.annotations.NullMarked;
