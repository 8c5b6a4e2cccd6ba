# Both sides expand a file of programs into another file. Ours also flushes it to the disk.

$plain = { Join-ByteArray ([psobject].Assembly.Location) -Repeat 8 -Destination plain.bin -Force }

Compare-Speed 'expand gzip' '`gzip -d`' -Needs gzip -Faster 1.5 -Setup { & $plain; gzip --keep --force plain.bin } -Ours {
    Expand-ByteArray plain.bin.gz -Destination ours.bin -Force
} -Theirs {
    gzip --decompress --keep --force plain.bin.gz
} -Agree { Test-Binary ours.bin -EqualTo plain.bin }

Compare-Speed 'expand zstd' '`zstd -d`' -Needs zstd -Within 2 -Setup { & $plain; zstd --quiet --force plain.bin } -Ours {
    Expand-ByteArray plain.bin.zst -Destination ours.bin -Force
} -Theirs {
    zstd --decompress --quiet --force plain.bin.zst
} -Agree { Test-Binary ours.bin -EqualTo plain.bin }

Remove-Item plain.bin, plain.bin.gz, plain.bin.zst, ours.bin -ErrorAction Ignore
