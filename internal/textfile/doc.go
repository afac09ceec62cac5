// Package textfile decodes text files in the encodings that editors and spreadsheets save them in.
package textfile
