package org.prepago.pricing.load;

import java.util.AbstractList;
import java.util.List;

/** A row's cells in one string, since a whole file is held while its columns are judged. */
final class PackedCells extends AbstractList<String> {
    private final String text;
    private final int[] ends;

    PackedCells(List<String> cells) {
        text = String.join("", cells);
        ends = new int[cells.size()];
        for (int i = 0; i < ends.length; i++) {
            ends[i] = start(i) + cells.get(i).length();
        }
    }

    @Override
    public String get(int index) {
        return text.substring(start(index), ends[index]);
    }

    @Override
    public int size() {
        return ends.length;
    }

    private int start(int index) {
        return index == 0 ? 0 : ends[index - 1];
    }
}
