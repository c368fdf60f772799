namespace SolarEdge.Logger;

/// <summary>How one task hands something to another. Any task posts; the owner collects. A newer letter replaces one that is still waiting.</summary>
internal sealed class Mailbox
{
    private object? _letter;

    /// <summary>The letter that is waiting, or null. It stays until <see cref="Remove"/>, so work on it that throws is tried again.</summary>
    public object? Letter => _letter;

    [NotInlined]
    public void Post(object letter)
    {
        lock (this)
        {
            _letter = letter;
        }
    }

    /// <summary>Removes a letter that has been dealt with, unless a newer one has replaced it.</summary>
    [NotInlined]
    public void Remove(object? letter)
    {
        lock (this)
        {
            _letter = _letter == letter ? null : _letter;
        }
    }

    /// <summary>Removes the waiting letter and returns it; or null.</summary>
    [NotInlined]
    public object? Take()
    {
        object? letter = _letter;
        if (letter != null)
        {
            Remove(letter);
        }

        return letter;
    }
}
