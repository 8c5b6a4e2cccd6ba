namespace BinaryTools.Compression;

/// <summary>Writes bits to a stream, highest first.</summary>
internal sealed class BitSink(Stream target)
{
    private readonly byte[] _buffer = new byte[PackedFormat.PieceSize];
    private int _length;
    private ulong _waiting;
    private int _waitingCount;

    /// <param name="count">At most 56.</param>
    public void Write(long bits, int count)
    {
        _waiting = (_waiting << count) | (ulong)bits;
        _waitingCount += count;
        while (_waitingCount >= 8)
        {
            _waitingCount -= 8;
            _buffer[_length++] = (byte)(_waiting >> _waitingCount);
            if (_length == _buffer.Length)
            {
                Flush();
            }
        }
    }

    public void Write(bool bit) => Write(bit ? 1 : 0, 1);

    /// <summary>Fills the last byte with zeros.</summary>
    public void Finish()
    {
        Write(0, -_waitingCount & 7);
        Flush();
    }

    private void Flush()
    {
        target.Write(_buffer, 0, _length);
        _length = 0;
    }
}
