/** YAML read as plain text values that remember their lines. Internal. */
@NullMarked
package org.prepago.pricing.yaml;

import org.jspecify.annotations.NullMarked;
