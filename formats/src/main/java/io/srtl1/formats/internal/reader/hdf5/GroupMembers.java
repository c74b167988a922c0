package io.srtl1.formats.internal.reader.hdf5;

import static io.srtl1.formats.internal.reader.hdf5.CheckedStorage.number;
import static io.srtl1.formats.internal.reader.hdf5.CheckedStorage.take;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.Superblock.SuperblockV0V1;
import io.jhdf.Superblock.SuperblockV2V3;
import io.jhdf.SymbolTableEntry;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.SymbolTableMessage;
import io.srtl1.formats.internal.reader.VariableList;
import io.srtl1.formats.internal.reader.hdf5.ObjectHeader.MessageType;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Lists a group's members without opening them; jHDF's own list fails if one of them is strange.
 * Soft and external links are left out: they repeat a member, or lead to other files.
 */
final class GroupMembers {
  private static final int SOFT_LINK = 2;

  private final CheckedStorage storage;
  private final Map<String, Long> members = new LinkedHashMap<>();

  private GroupMembers(CheckedStorage storage) {
    this.storage = storage;
  }

  static long root(CheckedStorage storage) {
    if (storage.getSuperblock() instanceof SuperblockV0V1 old) {
      long entry = old.getRootGroupSymbolTableAddress() - old.getBaseAddressByte();
      return new SymbolTableEntry(storage, entry).getObjectHeaderAddress();
    }
    return ((SuperblockV2V3) storage.getSuperblock()).getRootGroupObjectHeaderAddress();
  }

  /** Each member's name, and the address of its header. */
  static Map<String, Long> members(CheckedStorage storage, ObjectHeader group) {
    GroupMembers list = new GroupMembers(storage);
    group.find(MessageType.SYMBOL_TABLE, SymbolTableMessage.class).ifPresent(list::addSymbols);
    group.find(MessageType.LINK_INFO, LinkInfoMessage.class).ifPresent(list::addIndexedLinks);
    group.bodies(MessageType.LINK).forEach(list::addLink);
    return list.members;
  }

  private void addSymbols(SymbolTableMessage table) {
    ByteBuffer names = new LocalHeap(storage, table.getLocalHeapAddress()).getDataBuffer();
    int keyBytes = storage.getSizeOfLengths();
    new BTrees(storage, record -> addSymbols(storage.address(record.position(keyBytes)), names))
        .walkVersion1(table.getBTreeAddress(), keyBytes);
  }

  private void addSymbols(long node, ByteBuffer names) {
    for (SymbolTableEntry entry : new GroupSymbolTableNode(storage, node).getSymbolTableEntries()) {
      int start = entry.getLinkNameOffset();
      int length = 0;
      while (length < VariableList.LONGEST_NAME && names.get(start + length) != 0) {
        length++;
      }
      if (entry.getCacheType() != SOFT_LINK) {
        add(names.slice(start, length), entry.getObjectHeaderAddress());
      }
    }
  }

  /** A record of the index is the hash of a name, and then the link's place in the heap. */
  private void addIndexedLinks(LinkInfoMessage info) {
    if (info.getBTreeNameIndexAddress() != CheckedStorage.UNDEFINED_ADDRESS) {
      FractalHeap heap = new FractalHeap(storage, info.getFractalHeapAddress());
      new BTrees(
              storage, record -> addLink(heap.getId(take(record.position(4), record.remaining()))))
          .walkVersion2(info.getBTreeNameIndexAddress());
    }
  }

  /** The flags say whether a type, a creation order and a character set precede the name. */
  private void addLink(ByteBuffer message) {
    ByteBuffer link = take(message, message.remaining());
    int flags = link.position(1).get();
    boolean hard = (flags & 8) == 0 || link.get() == 0;
    take(link, ((flags & 4) == 0 ? 0 : 8) + ((flags & 16) == 0 ? 0 : 1));
    ByteBuffer name = take(link, number(link, 1 << (flags & 3)));
    if (hard) {
      add(name.limit(Math.min(name.limit(), VariableList.LONGEST_NAME)), storage.address(link));
    }
  }

  private void add(ByteBuffer name, long address) {
    members.put(UTF_8.decode(name).toString(), address);
    CheckedStorage.require(members.size() <= VariableList.MOST, "a group has too many members");
  }
}
