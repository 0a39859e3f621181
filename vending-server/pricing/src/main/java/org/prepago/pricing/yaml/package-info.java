/** Internal. YAML read as plain text values that remember their lines. */
@NullMarked
package org.prepago.pricing.yaml;

import org.jspecify.annotations.NullMarked;
