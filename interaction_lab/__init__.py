"""What the app's pages share. Internal: the public interface is `interaction_core`."""
