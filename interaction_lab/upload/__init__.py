"""The upload page: the file, the roles of its columns, and the model.

Everything that comes from a file lives in session keys that start with "upload.".
"""
