package columnar

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"slices"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	parquetformat "github.com/parquet-go/parquet-go/format"
	"github.com/pierrec/lz4/v4"
)

// chunk returns a column's part of a row group. Two kinds that the library
// cannot read are first rewritten as a small file of their own:
//
//   - LZ4. It lacks the legacy codec, and on a damaged page of the newer one it
//     allocates without end.
//   - 32-bit integers that DuckDB has delta-encoded in 64 bits. Read as 64-bit
//     integers, their low halves are right whoever wrote them.
func (f *parquetFile) chunk(group int, column *parquet.Column) (parquet.ColumnChunk, error) {
	meta := f.Metadata().RowGroups[group].Columns[column.Index()].MetaData
	packed := meta.Codec == parquetformat.Lz4 || meta.Codec == parquetformat.Lz4Raw
	wide := meta.Type == parquetformat.Int32 && slices.Contains(meta.Encoding, parquetformat.DeltaBinaryPacked) &&
		!slices.ContainsFunc(meta.Encoding, func(e parquetformat.Encoding) bool {
			return e == parquetformat.Plain || e == parquetformat.PlainDictionary || e == parquetformat.RLEDictionary //nolint:staticcheck // old files have it
		})
	if !packed && !wide {
		return f.RowGroups()[group].ColumnChunks()[column.Index()], nil
	}
	start := meta.DataPageOffset
	if meta.DictionaryPageOffset > 0 {
		start = min(start, meta.DictionaryPageOffset)
	}
	pages, err := io.ReadAll(io.NewSectionReader(f, start, meta.TotalCompressedSize))
	if err == nil && packed {
		meta.Codec = parquetformat.Uncompressed
		pages, err = unpackPages(pages, f.allow)
	}
	if err != nil {
		return nil, err
	}
	leaf := f.leaves[column.Index()]
	if wide {
		meta.Type = parquetformat.Int64
		leaf = parquetformat.SchemaElement{Name: leaf.Name, Type: thrift.New(meta.Type), RepetitionType: leaf.RepetitionType}
	}
	return openChunk(leaf, meta, pages)
}

func openChunk(leaf parquetformat.SchemaElement, meta parquetformat.ColumnMetaData, pages []byte) (parquet.ColumnChunk, error) {
	// The library reads a dictionary page where it meets one.
	meta.DataPageOffset, meta.DictionaryPageOffset, meta.TotalCompressedSize = int64(len(parquetMagic)), 0, int64(len(pages))
	footer, err := thrift.Marshal(new(thrift.CompactProtocol), &parquetformat.FileMetaData{
		Version: 1, NumRows: meta.NumValues,
		Schema:    []parquetformat.SchemaElement{{Name: "chunk", NumChildren: thrift.New(int32(1))}, leaf},
		RowGroups: []parquetformat.RowGroup{{NumRows: meta.NumValues, Columns: []parquetformat.ColumnChunk{{MetaData: meta}}}},
	})
	if err != nil {
		return nil, err
	}
	data := slices.Concat([]byte(parquetMagic), pages, footer, binary.LittleEndian.AppendUint32(nil, uint32(len(footer))), []byte(parquetMagic))
	file, err := parquet.OpenFile(bytes.NewReader(data), int64(len(data)), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true))
	if err != nil {
		return nil, err
	}
	return file.RowGroups()[0].ColumnChunks()[0], nil
}

var errPage = errors.New("a page does not fit its header")

// unpackPages rewrites pages of LZ4 without compression.
func unpackPages(pages []byte, allow func(size int64) error) (plain []byte, err error) {
	protocol := new(thrift.CompactProtocol)
	for len(pages) > 0 {
		var header parquetformat.PageHeader
		r := protocol.NewReaderFromBytes(pages)
		if err := thrift.NewDecoder(r).Decode(&header); err != nil {
			return nil, err
		}
		pages = pages[r.BytesRead():]
		size, levels := int(header.CompressedPageSize), 0 // version 2 leaves the levels unpacked
		if v2 := header.DataPageHeaderV2; v2.Valid {
			levels = int(v2.V.DefinitionLevelsByteLength) + int(v2.V.RepetitionLevelsByteLength)
			if v2.V.IsCompressed.Valid && !v2.V.IsCompressed.V {
				levels = size
			}
		}
		if levels < 0 || levels > size || size > len(pages) || levels > int(header.UncompressedPageSize) || header.CRC != 0 && uint32(header.CRC) != crc32.ChecksumIEEE(pages[:size]) {
			return nil, errPage
		}
		if err := allow(int64(len(plain)) + int64(header.UncompressedPageSize)); err != nil {
			return nil, err
		}
		page := make([]byte, header.UncompressedPageSize)
		if copy(page, pages[:levels]); !unpackLZ4(page[levels:], pages[levels:size]) {
			return nil, errPage
		}
		header.CompressedPageSize, header.CRC = header.UncompressedPageSize, 0
		encoded, err := thrift.Marshal(protocol, &header)
		if err != nil {
			return nil, err
		}
		plain, pages = append(append(plain, encoded...), page...), pages[size:]
	}
	return plain, nil
}

// unpackLZ4 fills dst. Writers of the legacy codec disagree: Hadoop puts two
// sizes before each block, and the others write one bare block.
func unpackLZ4(dst, src []byte) bool {
	out, in := dst, src
	for len(in) >= 8 {
		unpacked, packed := int64(binary.BigEndian.Uint32(in)), int64(binary.BigEndian.Uint32(in[4:]))
		if unpacked > int64(len(out)) || packed > int64(len(in)-8) || !unpackBlock(out[:unpacked], in[8:8+packed]) {
			break
		}
		out, in = out[unpacked:], in[8+packed:]
	}
	return len(out) == 0 || unpackBlock(dst, src)
}

func unpackBlock(dst, src []byte) bool {
	n, err := lz4.UncompressBlock(src, dst)
	return err == nil && n == len(dst)
}
